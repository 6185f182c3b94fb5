// The yardstick: a Fastify route that reads one SQLite row, parses it and serialises it.
import Sqlite from 'better-sqlite3';
import Fastify from 'fastify';

const select = new Sqlite(process.argv[2], { readonly: true }).prepare(
  'select json from pages where path = ?',
);

const server = Fastify();
server.get('/*', async (request) => JSON.parse(select.get(request.url).json));
console.log(`Serving ${await server.listen({ host: '127.0.0.1', port: 0 })}`);
