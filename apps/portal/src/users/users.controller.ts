import { Body, Controller, Get, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  newUserSchema,
  pageQuerySchema,
  pageSchema,
  userChangesSchema,
  userSchema,
  type NewUser,
  type Page,
  type PageQuery,
  type UserChanges,
  type UserView,
} from '@tocsin/contracts';
import { CurrentCaller, Endpoint, Id, type Caller } from '@tocsin/platform';
import { Users } from './users.js';

const access = ['users.manage'] as const;

@ApiTags('Users')
@Controller('api/v1/users')
export class UsersController {
  constructor(private readonly users: Users) {}

  @Post()
  @Endpoint({ summary: 'Add a member of staff', access, status: 201, returns: userSchema })
  create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newUserSchema }) user: NewUser,
  ): Promise<UserView> {
    return this.users.create(caller, user);
  }

  @Get()
  @Endpoint({ summary: 'List staff', access, returns: pageSchema(userSchema) })
  list(@Query({ schema: pageQuerySchema }) query: PageQuery): Promise<Page<UserView>> {
    return this.users.list(query);
  }

  @Get(':id')
  @Endpoint({ summary: 'Read a user', access, returns: userSchema })
  read(@Id() id: string): Promise<UserView> {
    return this.users.read(id);
  }

  @Patch(':id')
  @Endpoint({ summary: 'Change or disable a user', access, returns: userSchema })
  change(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Body({ schema: userChangesSchema }) changes: UserChanges,
  ): Promise<UserView> {
    return this.users.change(caller, id, changes);
  }
}
