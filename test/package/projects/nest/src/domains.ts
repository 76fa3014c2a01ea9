import { Enum, Integer, Money, Text } from 'domain-values';

export class OrderId extends Integer.domain('OrderId', { min: 1 }) {}
export class Price extends Money.domain('Price', { min: '0' }) {}
export class Tag extends Text.domain('Tag', { maxLength: 10 }) {}
export class Status extends Enum.domain('Status', { values: ['Pending', 'Shipped'], default: 'Pending' }) {}
