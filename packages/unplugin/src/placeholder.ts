// The file behind every virtual module in webpack and Rspack. Our loader replaces its text.
export {};
