export * from './sentinels.js';
