import 'reflect-metadata';
import { SerializeOptions } from '@nestjs/common';
import {
  Args,
  ArgsType,
  Field,
  InputType,
  Mutation,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { Expose } from 'class-transformer';
import { CardNumber, Email, type ValueOf } from 'domain-values';
import { DomainField, Invariant } from 'domain-values/decorators';
import { scalarOf } from 'domain-values/graphql';
import { DomainPipe } from 'domain-values/nest';
import { expect } from 'vitest';
import { Bin, CARD, Code, Price, Wallet } from './domains.js';

@InputType('PaymentInput')
@ObjectType()
class Payment {
  @Field(() => scalarOf(Email)) @DomainField(Email) email!: Email;
  @Field(() => scalarOf(Price)) @DomainField(Price) total!: Price;
  @Field(() => scalarOf(CardNumber)) @DomainField(CardNumber) card!: CardNumber;
  @Field(() => scalarOf(Wallet), { nullable: true }) @DomainField(Wallet, { optional: true }) wallet?: Wallet;

  @Invariant({ message: 'The total is over the limit.' })
  isWithinLimit() {
    return this.wallet === undefined || !this.total.isGreaterThan(this.wallet.limit);
  }
}

@ObjectType()
class Visit {
  @Field(() => Date) at: Date = new Date(0);
  @Field(() => String, { nullable: true }) @Expose({ groups: ['staff'] }) note?: string = 'private';
}

@ArgsType()
class Search {
  @Field(() => [scalarOf(Code)], { defaultValue: [Code.of('tea')] })
  @DomainField(Code, { each: true })
  codes!: Code[];

  @Field(() => scalarOf(Price, { name: 'PriceText', wire: 'text' }), { defaultValue: Price.parse('5 EUR') })
  @DomainField(Price)
  limit!: Price;
}

@Resolver(() => Payment)
export class PaymentResolver {
  @Mutation(() => Payment)
  pay(@Args('input') input: Payment) {
    expect(input.email).toBeInstanceOf(Email);
    expect(input.total).toBeInstanceOf(Price);
    expect(input.card.reveal()).toBe(CARD);
    return Object.assign(new Payment(), input);
  }

  @ResolveField(() => Boolean)
  parentHasValues(@Parent() payment: Payment) {
    return Price.is(payment.total);
  }

  @Query(() => String)
  search(@Args() { codes, limit }: Search) {
    return `${codes[0]!.value} under ${limit.times(2).toString()}`;
  }

  @Query(() => Boolean)
  byAlias(@Args('email', { type: () => scalarOf(Email), nullable: true }) email?: ValueOf<typeof Email>) {
    return Email.is(email);
  }

  @Query(() => Boolean)
  byClass(@Args('email', { type: () => scalarOf(Email), nullable: true }) email?: Email) {
    return Email.is(email);
  }

  @Query(() => Boolean)
  byPipe(
    @Args('email', { type: () => scalarOf(Email), nullable: true }, new DomainPipe({ type: Email }))
    email?: ValueOf<typeof Email>,
  ) {
    return Email.is(email);
  }

  @Query(() => Visit)
  visit() {
    return new Visit();
  }

  @Query(() => Visit)
  @SerializeOptions({ groups: ['guest'] })
  guestVisit() {
    return new Visit();
  }

  @Query(() => scalarOf(Price))
  price() {
    return Price.parse('5 EUR');
  }

  @Query(() => [scalarOf(CardNumber)])
  cards() {
    return [CardNumber.of(CARD).toJSON()];
  }

  @Query(() => scalarOf(Code))
  wrong() {
    return Bin.of('ABC');
  }
}
