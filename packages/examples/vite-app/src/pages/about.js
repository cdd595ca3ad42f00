export default 'Each file in src/pages is a route.';
