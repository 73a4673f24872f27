import { IsEmail, Matches } from 'class-validator';
import { XmlEmbedsMany, XmlEmbedsOne, XmlField } from 'saxbind';
import { aggregate, basic, inside } from './namespaces';
import { Identifier } from './values';

export class Address {
  @XmlField('StreetName', { ...basic, optional: true }) street?: string;
  @XmlField('AdditionalStreetName', { ...basic, optional: true }) additionalStreet?: string;
  @XmlField('CityName', { ...basic, optional: true }) city?: string;
  @XmlField('PostalZone', { ...basic, optional: true }) postalCode?: string;

  @XmlField('IdentificationCode', { ...basic, ...inside('Country'), optional: true })
  @Matches(/^[A-Z0-9]{2}$/, { message: 'country must be a two-letter code, not $value' })
  country?: string;
}

export class TaxRegistration {
  @XmlField('CompanyID', { ...basic, optional: true }) number?: string;
  @XmlField('ID', { ...basic, ...inside('TaxScheme') }) scheme!: string;
}

export class Party {
  @XmlEmbedsOne(() => Identifier, { name: 'EndpointID', ...basic, optional: true }) endpoint?: Identifier;
  @XmlField('Name', { ...basic, ...inside('PartyName'), optional: true }) tradingName?: string;
  @XmlEmbedsOne(() => Address, { name: 'PostalAddress', ...aggregate, optional: true }) address?: Address;
  @XmlEmbedsMany(() => TaxRegistration, { name: 'PartyTaxScheme', ...aggregate }) taxes!: TaxRegistration[];
  @XmlField('RegistrationName', { ...basic, ...inside('PartyLegalEntity'), optional: true })
  legalName?: string;
  @XmlField('ElectronicMail', { ...basic, ...inside('Contact'), optional: true }) @IsEmail() email?: string;

  get name(): string {
    return this.legalName ?? this.tradingName ?? this.endpoint?.value ?? 'unnamed';
  }
}
