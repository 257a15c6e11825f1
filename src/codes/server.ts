import { randomBytes, timingSafeEqual } from 'node:crypto';
import { realpathSync, rmSync } from 'node:fs';
import fs from 'node:fs/promises';
import { createServer, type Server, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import * as z from 'zod';
import { writeAtomically } from '../base/disk/atomic-write';
import { onDisk } from '../base/disk/disk-errors';
import { pipeAddress } from '../base/disk/platform';
import { isRefusal, toFailure } from '../base/refusal';
import { t } from '../messages/english';
import { invitationPath, type Answer, type Invitation, type Question, type Reply } from './protocol';

const MOST_CHARACTERS = 10_000;
const MOST_CONNECTIONS = 32;
const ASK_WITHIN = 3_000;
// macOS allows 104 bytes, and Node cuts a longer address off without a word.
const LONGEST_FOLDER = 70;

// Strict, so that nothing else, such as another time, can be asked for.
const questionShape: z.ZodType<Question> = z.strictObject({
  proof: z.string(),
  query: z.string().optional(),
});

/** A Refusal with code `refused` goes to the asker. Any other failure sends them to the password. */
export type Answerer = (query: string | undefined) => Promise<Answer>;

const randomText = (): string => randomBytes(16).toString('hex');

/** Answers until the function that it returns is called, which cuts off at once whoever is connected. */
export function startRelay(home: string, answer: Answerer, env = process.env): Promise<() => void> {
  return onDisk({ kind: 'couldNot.openSocket' }, async () => {
    const pipe = pipeAddress(process.platform, `sparekey-${randomText()}`);
    const address = pipe ?? join(await privateFolder(env), 'codes');
    const invitation = {
      home: realpathSync(home),
      address,
      askerProof: randomText(),
      appProof: randomText(),
    };
    const askers = new Set<Socket>();
    const server = createServer((socket) => {
      askers.add(socket.on('close', () => askers.delete(socket)));
      serve(socket, invitation, answer);
    });
    server.maxConnections = MOST_CONNECTIONS;

    // All at once, as the app may be quitting.
    function stop(): void {
      server.close();
      for (const socket of askers) socket.destroy();
      for (const path of [invitationPath(home), ...(pipe ? [] : [dirname(address)])]) removeQuietly(path);
    }
    try {
      await listen(server, address);
      if (!pipe) await fs.chmod(address, 0o600);
      await writeAtomically(invitationPath(home), JSON.stringify(invitation));
    } catch (error) {
      stop();
      throw error;
    }
    return stop;
  });
}

/** New, and closed to other users. Not in the data folder, whose path may be too long and which people copy. */
function privateFolder({ XDG_RUNTIME_DIR: runtime }: NodeJS.ProcessEnv): Promise<string> {
  const inside = (parent = ''): Promise<string> =>
    parent !== '' && Buffer.byteLength(parent) <= LONGEST_FOLDER
      ? fs.mkdtemp(join(parent, 'sparekey-'))
      : Promise.reject(new RangeError('Unfit for a socket'));
  return inside(runtime)
    .catch(() => inside(tmpdir()))
    .catch(() => inside('/tmp'));
}

function removeQuietly(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {
    // What is left leads nowhere.
  }
}

function listen(server: Server, path: string): Promise<void> {
  return new Promise((resolve, reject) => server.on('error', reject).listen({ path }, resolve));
}

function serve(socket: Socket, invitation: Invitation, answer: Answerer): void {
  let text = '';
  const hangUp = (): void => void socket.destroy();
  const onData = (chunk: string): void => {
    text += chunk;
    if (text.length > MOST_CHARACTERS) hangUp();
    if (socket.destroyed || !text.includes('\n')) return;
    socket.off('data', onData);
    replyTo(text, invitation, answer).then((reply) => socket.end(`${JSON.stringify(reply)}\n`), hangUp);
  };
  socket.setEncoding('utf8').setTimeout(ASK_WITHIN, hangUp).on('error', hangUp).on('data', onData);
}

async function replyTo(text: string, { askerProof, appProof }: Invitation, answer: Answerer): Promise<Reply> {
  const { proof, query } = questionShape.parse(JSON.parse(text));
  if (!timingSafeEqual(Buffer.from(proof), Buffer.from(askerProof))) throw new RangeError('Not invited');
  try {
    const { warnings, ...rest } = await answer(query);
    return {
      proof: appProof,
      answer: { ...rest, warnings: warnings.map((warning) => t(warning)) },
      warnings,
    };
  } catch (error) {
    if (!isRefusal(error, 'refused')) throw error;
    return { proof: appProof, refusal: t(error.reason), failure: toFailure(error) };
  }
}
