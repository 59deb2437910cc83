import { Inject, Injectable } from '@nestjs/common';
import { replyTo, writeCap } from '@tocsin/cap';
import { SETTINGS, SIGN, type Settings, type Sign } from '@tocsin/platform';
import { newId } from '@tocsin/store';
import type { Answer } from './answers.js';

function noteOn(answer: Answer): string {
  if ('problem' in answer) return answer.problem.message;
  const { id, state, items = [] } = answer.receipt;
  const refused = items.flatMap(({ detail }, index) =>
    detail ? `Alert ${index + 1} of ${items.length} is refused: ${detail}` : [],
  );
  return [`Stored as ${id}, which is ${state}.`, ...refused].join('\n');
}

/** Puts an answer as a CAP Ack or Error, for senders that speak nothing else. */
@Injectable()
export class Replies {
  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    @Inject(SIGN) private readonly sign: Sign | null,
  ) {}

  write(answer: Answer): string {
    const reply = replyTo({
      identity: answer.identity,
      accepted: 'receipt' in answer,
      note: noteOn(answer),
      sender: this.settings.TOCSIN_SENDER,
      identifier: newId(),
      sent: new Date(),
    });
    const xml = writeCap(reply);
    return this.sign ? this.sign(xml) : xml;
  }
}
