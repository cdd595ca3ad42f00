export * from '@jswright/json';
