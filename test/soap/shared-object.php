<?php
// Prints a document/literal request that has one object in two places.
class Printer extends SoapClient
{
    public function __doRequest($request, $location, $action, $version, $oneWay = false, $uriParserClass = null): ?string
    {
        exit($request);
    }
}

$wsdl = <<<'WSDL'
<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:s="urn:shop" targetNamespace="urn:shop">
  <types><xs:schema targetNamespace="urn:shop" elementFormDefault="qualified">
    <xs:complexType name="Address"><xs:sequence><xs:element name="city" type="xs:string"/></xs:sequence></xs:complexType>
    <xs:element name="order"><xs:complexType><xs:sequence>
      <xs:element name="billTo" type="s:Address"/><xs:element name="shipTo" type="s:Address"/>
    </xs:sequence></xs:complexType></xs:element>
  </xs:schema></types>
  <message name="In"><part name="body" element="s:order"/></message>
  <portType name="Shop"><operation name="order"><input message="s:In"/></operation></portType>
  <binding name="Shop" type="s:Shop">
    <soap:binding style="document" transport="http://schemas.xmlsoap.org/soap/http"/>
    <operation name="order"><soap:operation soapAction=""/><input><soap:body use="literal"/></input></operation>
  </binding>
  <service name="Shop"><port name="Shop" binding="s:Shop"><soap:address location="http://127.0.0.1/"/></port></service>
</definitions>
WSDL;

$options = ['soap_version' => $argv[1] === '1.2' ? SOAP_1_2 : SOAP_1_1, 'cache_wsdl' => WSDL_CACHE_NONE];
$address = (object) ['city' => 'A'];
(new Printer('data://text/plain;base64,' . base64_encode($wsdl), $options))->order(['billTo' => $address, 'shipTo' => $address]);
