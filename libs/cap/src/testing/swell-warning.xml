<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>swell-2031-0042</identifier>
  <sender>warnings@met.example</sender>
  <sent>2031-05-24T16:49:00+05:00</sent>
  <status>Actual</status>
  <msgType>Update</msgType>
  <source>Marine desk</source>
  <scope>Public</scope>
  <addresses>harbours "coast guard"</addresses>
  <code>marine</code>
  <note>The swell will arrive earlier than forecast.</note>
  <references>warnings@met.example,swell-2031-0041,2031-05-24T10:00:00+05:00</references>
  <incidents>"May swell"</incidents>
  <info>
    <language>en-GB</language>
    <category>Met</category>
    <event>Swell surge</event>
    <responseType>Avoid</responseType>
    <urgency>Expected</urgency>
    <severity>Severe</severity>
    <certainty>Likely</certainty>
    <audience>People near the shore</audience>
    <eventCode>
      <valueName>SAME</valueName>
      <value>CFW</value>
    </eventCode>
    <effective>2031-05-24T17:00:00+05:00</effective>
    <onset>2031-05-24T18:00:00+05:00</onset>
    <expires>2031-05-25T01:00:00-00:00</expires>
    <senderName>Example Weather Service</senderName>
    <headline>Swell surge in Malé – stay off the sea wall</headline>
    <description>Waves &gt; 3 m will flood roads &amp; harbours.</description>
    <instruction>Move boats to shelter.</instruction>
    <web>https://met.example/warnings?id=42&amp;language=en</web>
    <contact>Duty forecaster</contact>
    <parameter>
      <valueName>Colour</valueName>
      <value>Orange</value>
    </parameter>
    <resource>
      <resourceDesc>Tide table</resourceDesc>
      <mimeType>text/plain</mimeType>
      <size>4</size>
      <uri>https://met.example/tides.txt</uri>
      <derefUri>aGlnaA==</derefUri>
      <digest>9235afd3e98802411861a961aa9cf61e90c1c977</digest>
    </resource>
    <area>
      <areaDesc>Malé and the waters around it</areaDesc>
      <polygon>4.1,73.4 4.3,73.4 4.3,73.6 4.1,73.6 4.1,73.4</polygon>
      <circle>4.17,73.51 25</circle>
      <geocode>
        <valueName>ISO3166-2</valueName>
        <value>MV-MLE</value>
      </geocode>
      <altitude>0</altitude>
      <ceiling>12.5</ceiling>
    </area>
  </info>
  <info>
    <language>fr</language>
    <category>Met</category>
    <category>Safety</category>
    <event>Forte houle</event>
    <urgency>Expected</urgency>
    <severity>Severe</severity>
    <certainty>Likely</certainty>
  </info>
</alert>
