import jswright from 'jswright/vite';
import { routes } from './build/routes.js';

export default {
  plugins: [jswright({ modules: { 'virtual:routes': routes } })],
};
