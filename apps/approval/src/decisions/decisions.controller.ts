import { Body, Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  approvalSchema,
  receiptSchema,
  refusalSchema,
  type Approval,
  type Receipt,
  type Refusal,
} from '@tocsin/contracts';
import { CurrentCaller, Endpoint, Id, type StaffCaller } from '@tocsin/platform';
import { Decisions } from './decisions.js';

@ApiTags('Alerts')
@Controller('api/v1/alerts/:id')
export class DecisionsController {
  constructor(private readonly decisions: Decisions) {}

  @Post('approve')
  @Endpoint({
    summary: 'Approve a pending alert, which sends it',
    access: ['alerts.approve'],
    returns: receiptSchema,
  })
  approve(
    @CurrentCaller() approver: StaffCaller,
    @Id() id: string,
    @Body({ schema: approvalSchema }) approval: Approval,
  ): Promise<Receipt> {
    return this.decisions.approve(approver, id, approval);
  }

  @Post('decline')
  @Endpoint({
    summary: 'Decline a pending alert',
    access: ['alerts.approve'],
    returns: receiptSchema,
  })
  decline(
    @CurrentCaller() approver: StaffCaller,
    @Id() id: string,
    @Body({ schema: refusalSchema }) refusal: Refusal,
  ): Promise<Receipt> {
    return this.decisions.decline(approver, id, refusal);
  }
}
