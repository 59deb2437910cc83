import { spawnSync } from 'node:child_process';

export interface Account {
  uid: number;
  gid: number;
}

function lookUp(user: string): Account | undefined {
  const [uid, gid] = ['-u', '-g'].map((flag) =>
    Number.parseInt(spawnSync('id', [flag, user], { encoding: 'utf8' }).stdout),
  );
  return uid && gid ? { uid, gid } : undefined;
}

/** PostgreSQL refuses to run as root, so root lends it another account. Anyone else needs none. */
export function serverAccount(): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const account = lookUp('postgres') ?? lookUp('nobody');
  if (!account) {
    throw new Error('PostgreSQL cannot run as root, and there is no postgres or nobody user');
  }
  return account;
}
