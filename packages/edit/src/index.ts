// For the other packages. What users get is chosen in `toolkit`.
export {};
