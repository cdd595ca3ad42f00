export * from './dumper.js';
