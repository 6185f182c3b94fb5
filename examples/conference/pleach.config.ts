import { defineConfig } from 'pleach';
import addon from './src/index.ts';

export default defineConfig({ addons: [addon] });
