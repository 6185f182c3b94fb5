import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { chmod, chown, mkdir, mkdtemp, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';
import { PROJECT } from '../cli/command.ts';
import { freePort, isListening, launch } from './processes.ts';

const MOTO = '5.2.7';
const DEBIAN_POSTGRES = '/usr/lib/postgresql';

/** An S3 server on loopback with the bucket `pleach`. `variables` lead to it. */
export async function startMoto() {
  const port = await freePort();
  const moto = launch(await motoPython(), ['-m', 'moto.server', '-H', '127.0.0.1', '-p', String(port)], {
    env: { AWS_EC2_METADATA_DISABLED: 'true' },
  });
  await moto.until(() => isListening(port));
  const origin = `http://127.0.0.1:${port}`;
  await fetch(`${origin}/pleach`, { method: 'PUT' });
  const variables = {
    AWS_ENDPOINT_URL: origin,
    AWS_ACCESS_KEY_ID: 'dummy',
    AWS_SECRET_ACCESS_KEY: 'dummy secret',
  };
  return { variables, stop: moto.stop };
}

/** Makes PLEACH_TEST_DATABASE name a server until `stop`: a throw-away one, unless it does so already. */
export async function startPostgres() {
  if (process.env.PLEACH_TEST_DATABASE) return { stop: () => {} };

  const version = existsSync(DEBIAN_POSTGRES) && Math.max(...readdirSync(DEBIAN_POSTGRES).map(Number));
  const program = (name) => (version ? join(DEBIAN_POSTGRES, String(version), 'bin', name) : name);
  const data = await mkdtemp(join(tmpdir(), 'pleach-postgres-'));
  // PostgreSQL refuses to run as root.
  const idOf = (flag) => Number(execFileSync('id', [flag, 'postgres']));
  const user = process.getuid() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : undefined;
  if (user) await chown(data, user.uid, user.gid);

  const options = { ...user, cwd: data };
  execFileSync(program('initdb'), ['-N', '-A', 'trust', '-E', 'UTF8', '-U', 'postgres', '-D', data], options);
  const port = await freePort();
  const server = launch(
    program('postgres'),
    ['-D', data, '-p', port, '-h', '127.0.0.1', '-k', data, '-F'],
    options,
  );
  await server.until(() => server.stderr.includes('ready to accept connections'));
  vi.stubEnv('PLEACH_TEST_DATABASE', `postgres://postgres@127.0.0.1:${port}/postgres`);
  return {
    async stop() {
      vi.unstubAllEnvs();
      await server.stop('SIGINT');
      await rm(data, { recursive: true });
    },
  };
}

/** nginx with deploy/nginx.conf, in front of two nodes' ports. */
export async function startProxy([first, second]) {
  const [port, home] = [await freePort(), await mkdtemp(join(tmpdir(), 'pleach-nginx-'))];
  await chmod(home, 0o755);
  const shipped = (await readFile(join(PROJECT, 'deploy/nginx.conf'), 'utf8'))
    .replace('node1:8080', `127.0.0.1:${first}`)
    .replace('node2:8080', `127.0.0.1:${second}`)
    .replace('listen 8080', `listen 127.0.0.1:${port}`);
  const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${name};`,
  );
  await writeFile(
    join(home, 'nginx.conf'),
    `daemon off; pid nginx.pid; events {} http { access_log off; ${paths.join(' ')}\n${shipped} }`,
  );
  const nginx = launch('nginx', ['-p', home, '-c', 'nginx.conf', '-e', 'stderr']);
  await nginx.until(() => isListening(port));
  return { port, stop: () => nginx.stop().then(() => rm(home, { recursive: true })) };
}

/** Installs it on first use. Another test file may be doing the same, so the directory appears whole. */
async function motoPython() {
  const cache = join(PROJECT, 'node_modules/.cache');
  const venv = join(cache, `moto-${MOTO}`);
  if (!existsSync(venv)) {
    await mkdir(cache, { recursive: true });
    const draft = await mkdtemp(`${venv}-`);
    execFileSync('python3', ['-m', 'venv', draft]);
    execFileSync(join(draft, 'bin/pip'), ['install', '-q', `moto[s3]==${MOTO}`, 'flask', 'flask-cors']);
    await rename(draft, venv).catch(() => rm(draft, { recursive: true }));
  }
  return join(venv, 'bin/python');
}
