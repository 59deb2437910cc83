import { Module } from '@nestjs/common';
import { ArrivalController } from './arrival/arrival.controller.js';
import { DecisionsController } from './decisions/decisions.controller.js';
import { Decisions } from './decisions/decisions.js';
import { ExpiryController } from './expiry/expiry.controller.js';
import { Lifecycle } from './states/lifecycle.js';

@Module({
  controllers: [ArrivalController, DecisionsController, ExpiryController],
  providers: [Lifecycle, Decisions],
})
export class ApprovalModule {}
