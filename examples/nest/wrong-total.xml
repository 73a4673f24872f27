<?xml version="1.0" encoding="UTF-8"?>
<invoice xmlns="urn:example:billing" id="2025-0044">
  <buyer>
    <country>DE</country>
  </buyer>
  <lines>
    <line>
      <description>Chair</description>
      <quantity>8</quantity>
      <unitCents>4550</unitCents>
    </line>
  </lines>
  <totalCents>999900</totalCents>
</invoice>
