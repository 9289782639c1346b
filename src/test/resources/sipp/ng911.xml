<?xml version="1.0" encoding="UTF-8"?>
<scenario name="an NG9-1-1 call with a re-INVITE, an UPDATE and a BYE">
  <send retrans="500"><![CDATA[
    INVITE urn:service:sos.police SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    From: <sip:anonymous@carrier.invalid>;tag=[pid]
    To: <urn:service:sos.police>
    Call-ID: [call_id]
    CSeq: 1 INVITE
    Contact: <sip:carrier@[local_ip]:[local_port];transport=[transport]>
    P-Asserted-Identity: <tel:+1[ani]>
    Geolocation: <cid:home@carrier.invalid>
    Call-Info: <urn:emergency:uid:callid:0123456789:carrier.invalid>;purpose=emergency-CallId
    Content-Type: multipart/mixed;boundary=cut
    Content-Length: [len]

    --cut
    Content-Type: application/sdp

    v=0
    o=carrier 7 1 IN IP4 [local_ip]
    s=-
    c=IN IP4 [local_ip]
    t=0 0
    m=audio [media_port] RTP/AVP 0

    --cut
    Content-Type: application/pidf+xml
    Content-ID: <home@carrier.invalid>

    <presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:home@carrier.invalid"><tuple id="home"><status>
    <geopriv xmlns="urn:ietf:params:xml:ns:pidf:geopriv10"><location-info>
    <civicAddress xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"><A3>Pine Hollow</A3><RD>Elk</RD><STS>St</STS><HNO>7</HNO></civicAddress>
    </location-info><usage-rules/></geopriv></status></tuple></presence>
    --cut--
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="180"/>
  <recv response="180" optional="true"/>
  <recv response="200" rrs="true">
    <action><ereg regexp="urn:service:sos.police" search_in="hdr" header="To:" check_it="true" assign_to="to"/></action>
  </recv>
  <send><![CDATA[
    ACK [next_url] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    [routes]
    Max-Forwards: 70
    From: <sip:anonymous@carrier.invalid>;tag=[pid]
    To: <urn:service:sos.police>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 1 ACK
    Contact: <sip:carrier@[local_ip]:[local_port];transport=[transport]>
    Content-Length: [len]
  ]]></send>
  <send retrans="500"><![CDATA[
    INVITE [next_url] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    [routes]
    Max-Forwards: 70
    From: <sip:anonymous@carrier.invalid>;tag=[pid]
    To: <urn:service:sos.police>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 2 INVITE
    Contact: <sip:carrier@[local_ip]:[local_port];transport=[transport]>
    Content-Type: application/sdp
    Content-Length: [len]

    v=0
    o=carrier 7 2 IN IP4 [local_ip]
    s=-
    c=IN IP4 [local_ip]
    t=0 0
    m=audio [media_port] RTP/AVP 0
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="200"/>
  <send><![CDATA[
    ACK [next_url] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    [routes]
    Max-Forwards: 70
    From: <sip:anonymous@carrier.invalid>;tag=[pid]
    To: <urn:service:sos.police>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 2 ACK
    Contact: <sip:carrier@[local_ip]:[local_port];transport=[transport]>
    Content-Length: [len]
  ]]></send>
  <send retrans="500"><![CDATA[
    UPDATE [next_url] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    [routes]
    Max-Forwards: 70
    From: <sip:anonymous@carrier.invalid>;tag=[pid]
    To: <urn:service:sos.police>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 3 UPDATE
    Contact: <sip:carrier@[local_ip]:[local_port];transport=[transport]>
    Content-Length: [len]
  ]]></send>
  <recv response="200"/>
  <send retrans="500"><![CDATA[
    BYE [next_url] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    [routes]
    Max-Forwards: 70
    From: <sip:anonymous@carrier.invalid>;tag=[pid]
    To: <urn:service:sos.police>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 4 BYE
    Contact: <sip:carrier@[local_ip]:[local_port];transport=[transport]>
    Content-Length: [len]
  ]]></send>
  <recv response="200"/>
  <Reference variables="to"/>
</scenario>
