import {
  Inject,
  Injectable,
  type OnApplicationBootstrap,
  type OnApplicationShutdown,
  type OnModuleInit,
} from '@nestjs/common';
import type { Channel } from '@tocsin/contracts';
import { log, SETTINGS, type Settings } from '@tocsin/platform';
import { DataSource } from 'typeorm';
import type { Notice, Outcome, Provider, Send } from '../channels/channel.js';
import type { Addressee } from '../pipeline/dispatches.js';
import { CHANNEL } from '../pipeline/pace.js';
import { openRealProvider } from './real-provider.js';
import { openSandboxProvider } from './sandbox-provider.js';

/** The one place that chooses between a channel's real provider and its sandbox. */
@Injectable()
export class Outlet implements OnModuleInit, OnApplicationBootstrap, OnApplicationShutdown {
  private real: Provider | undefined;
  private sandbox!: Provider;

  constructor(
    @Inject(CHANNEL) private readonly channel: Channel,
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly database: DataSource,
  ) {}

  async onModuleInit(): Promise<void> {
    const { channel } = this;
    this.real = await openRealProvider(channel, this.settings);
    this.sandbox = await openSandboxProvider(channel, this.database);
  }

  onApplicationBootstrap(): void {
    if (this.real) return;
    log.warn(
      { channel: this.channel },
      'no provider is set: messages go to the sandbox and reach nobody',
    );
  }

  async onApplicationShutdown(): Promise<void> {
    await this.real?.close();
    await this.sandbox?.close();
  }

  isSandboxed(addressee: Addressee): boolean {
    return addressee.demo || !this.real;
  }

  prepare(notice: Notice): (addressee: Addressee) => Promise<Outcome> {
    const real = this.real?.prepare(notice);
    let sandbox: Send | undefined;
    return (addressee) =>
      real && !this.isSandboxed(addressee)
        ? real(addressee)
        : (sandbox ??= this.sandbox.prepare(notice))(addressee);
  }
}
