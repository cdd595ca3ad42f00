import { Writer } from 'jswright';

const sizes: Set<number> = new Set([1]);
export default new Writer().export('sizes', sizes);
