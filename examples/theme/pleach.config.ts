import { defineConfig } from 'pleach';
import addon from './src/index.tsx';

export default defineConfig({ addons: [addon] });
