/** @jest-config-loader esbuild-register */
import type { Config } from 'jest';

// Tests import the built packages as native ES modules, so they run exactly what users install.
const config: Config = {
  roots: ['<rootDir>/packages'],
  testMatch: ['<rootDir>/packages/*/test/**/*.test.js'],
  transform: {},
  testTimeout: 120_000,
  maxWorkers: '100%',
};

export default config;
