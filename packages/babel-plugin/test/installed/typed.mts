import { declarations, doubled } from './generator.mts' with { type: 'macro' };

declare const FROM_PLUGIN: <T>(value: T) => [T, bigint];

declarations();

export default [
  Colour.Green,
  first<string>(['a']),
  doubled((<T,>(n: T) => n)<bigint>(21n)),
  FROM_PLUGIN('b'),
];
