// An edit of a user's file
import { expr, imported } from 'jswright';
import { edit } from 'jswright/edit';

const source = `import { defineConfig } from 'vite'
import react from '@vitejs/plugin-react'

export default defineConfig({
  plugins: [react()], // Keep React first.
})`;

const tailwind = imported('default', '@tailwindcss/vite', { as: 'tailwind' });
const config = edit(source, { path: 'vite.config.ts' });
const plugins = config.exported('default').get('plugins');
plugins.add(expr`${tailwind}()`);

console.log(config.toString());
