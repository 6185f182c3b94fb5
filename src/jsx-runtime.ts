// What `"jsxImportSource": "pleach"` imports, so that an add-on's JSX is rendered by the server's own copy.
export { Fragment, type JSX, jsx, jsxDEV, jsxs } from 'preact/jsx-runtime';
