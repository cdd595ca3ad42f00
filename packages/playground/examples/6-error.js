// An error that says where
import { dump } from 'jswright';

const routes = [{ path: '/' }, { path: '/about', load: () => fetch('/about.json') }];

console.log(dump({ routes }));
