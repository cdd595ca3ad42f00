// These peers come without types.
declare module 'serialize-javascript' {
  export default function serialize(value: unknown, options?: { isJSON?: boolean }): string;
}

declare module 'json-bigint' {
  export default function create(options: { constructorAction?: 'preserve'; protoAction?: 'preserve' }): {
    parse(text: string): unknown;
    stringify(value: unknown): string;
  };
}
