<?php
// Calls a service from its WSDL alone: php wsdl-client.php URL VERSION
[, $url, $version] = $argv;
$client = new SoapClient($url, ['soap_version' => $version === '1.2' ? SOAP_1_2 : SOAP_1_1, 'cache_wsdl' => WSDL_CACHE_NONE]);
$client->__setSoapHeaders(new SoapHeader('urn:auth', 'Session', ['token' => 'abc'], true));
$quote = $client->GetQuote(['symbol' => 'ACME', 'range' => ['day' => [1, 2]]]);
try {
  $client->GetQuote(['symbol' => 'NONE']);
} catch (SoapFault $fault) {
}
$client->Notify(['text' => "php $version"]);
echo json_encode([$quote, $fault->detail->UnknownSymbol, $client->buy(['size' => 1])->size, $client->sell(['size' => 1])->size]);
