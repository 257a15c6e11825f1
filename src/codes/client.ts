// Loads next to nothing, since its whole point is speed.
import { readFileSync, realpathSync } from 'node:fs';
import { fromFailure, Refusal } from '../base/refusal';
import type { Message } from '../messages/message';
import { invitationPath, type Answer, type Invitation, type Question, type Reply } from './protocol';

const ANSWER_WITHIN = 3_000;

/** Undefined when no app answers, for whatever reason: the password is then asked for. Throws the app's Refusal. */
export async function askApp(home: string, query: string | undefined): Promise<Answer | undefined> {
  const reply = await replyFrom(home, query).catch(() => undefined);
  if (!reply) return undefined;
  if ('refusal' in reply)
    throw reply.failure ? fromFailure(reply.failure) : new Refusal(fromOlderApp(reply.refusal));
  return { ...reply.answer, warnings: reply.warnings ?? reply.answer.warnings.map(fromOlderApp) };
}

const fromOlderApp = (english: string): Message => ({ kind: 'codes.fromOlderApp', english });

async function replyFrom(home: string, query: string | undefined): Promise<Reply | undefined> {
  const invitation = JSON.parse(readFileSync(invitationPath(home), 'utf8')) as Invitation;
  if (invitation.home !== realpathSync(home)) return undefined;
  const reply = JSON.parse(
    await exchange(invitation.address, { proof: invitation.askerProof, query }),
  ) as Reply;
  // After a crash, another user's program may have taken the address.
  return reply.proof === invitation.appProof ? reply : undefined;
}

async function exchange(path: string, question: Question): Promise<string> {
  const { connect } = await import('node:net');
  return new Promise((resolve, reject) => {
    let text = '';
    const socket = connect({ path }).setEncoding('utf8');
    const timer = setTimeout(() => socket.destroy(), ANSWER_WITHIN);
    socket.on('data', (chunk: string) => (text += chunk)).on('error', reject);
    socket.on('close', () => {
      clearTimeout(timer);
      resolve(text);
    });
    socket.write(`${JSON.stringify(question)}\n`);
  });
}
