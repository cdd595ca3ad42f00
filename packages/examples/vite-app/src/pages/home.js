import { latest } from '../../build/releases.ts' with { type: 'macro' };

const [{ version, date }] = latest(1);

export default `Version ${version} came out in ${date.getUTCFullYear()}.`;
