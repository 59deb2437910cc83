import { Injectable } from '@nestjs/common';
import type { SessionView, SignIn } from '@tocsin/contracts';
import {
  hashSecret,
  newSecret,
  Problem,
  SESSION_TOKEN_PREFIX,
  verifyPassword,
  type StaffCaller,
} from '@tocsin/platform';
import { audit, newId, Session, SYSTEM, User } from '@tocsin/store';
import { DataSource, LessThan } from 'typeorm';

/** Longer than a shift, so that nobody is signed out in the middle of one. */
const LIFETIME_MS = 16 * 3_600_000;

@Injectable()
export class Sessions {
  constructor(private readonly database: DataSource) {}

  async signIn({ email, password }: SignIn): Promise<SessionView> {
    const user = await this.database.manager.findOneBy(User, { email, disabled: false });
    const accepted = await verifyPassword(password, user?.passwordHash);
    if (!user || !accepted) {
      if (user) await audit(this.database.manager, SYSTEM, 'user.sign-in-refused', user.id);
      throw new Problem(401, 'wrong-credentials', 'The email address or the password is wrong.');
    }

    const token = newSecret(SESSION_TOKEN_PREFIX);
    const createdAt = new Date();
    const expiresAt = new Date(createdAt.getTime() + LIFETIME_MS);
    await this.database.transaction(async (transaction) => {
      await transaction.delete(Session, { userId: user.id, expiresAt: LessThan(createdAt) });
      await transaction.insert(Session, {
        id: newId(),
        tokenHash: hashSecret(token),
        userId: user.id,
        createdAt,
        expiresAt,
      });
      await audit(
        transaction,
        { kind: 'user', id: user.id, name: user.name },
        'user.signed-in',
        user.id,
      );
    });
    return { token, expiresAt: expiresAt.toISOString() };
  }

  signOut(caller: StaffCaller): Promise<void> {
    return this.database.transaction(async (transaction) => {
      await transaction.delete(Session, { id: caller.sessionId });
      await audit(transaction, caller, 'user.signed-out', caller.id);
    });
  }
}
