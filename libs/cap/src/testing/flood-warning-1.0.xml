<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="http://www.incident.com/cap/1.0">
  <identifier>flood-7</identifier>
  <sender>rivers@met.example</sender>
  <sent>2004-03-09T08:15:00-06:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <source>River desk</source>
  <scope>Public</scope>
  <info>
    <category>Met</category>
    <event>Flood</event>
    <urgency>Expected</urgency>
    <severity>Moderate</severity>
    <certainty>Very Likely</certainty>
    <eventCode>SAME=FLW</eventCode>
    <expires>2004-03-10T08:15:00-06:00</expires>
    <headline>The Río Verde will top its banks tonight</headline>
    <parameter>Rating=depth=2 m</parameter>
    <resource>
      <resourceDesc>Gauge chart</resourceDesc>
      <mimeType>image/png</mimeType>
    </resource>
    <area>
      <areaDesc>Lower valley</areaDesc>
      <polygon>30.1,-97.8 30.3,-97.8 30.3,-97.6 30.1,-97.8</polygon>
      <geocode>FIPS6=048453</geocode>
      <altitude>0</altitude>
    </area>
  </info>
</alert>
