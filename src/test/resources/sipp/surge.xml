<?xml version="1.0" encoding="UTF-8"?>
<scenario name="one of many callers gives up after a second of ringing">
  <send retrans="500"><![CDATA[
    INVITE sip:911@[remote_ip]:[remote_port] SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-surge-[pid]-[call_number]
    Max-Forwards: 70
    From: <sip:[field0]@[local_ip]>;tag=[pid]-[call_number]
    To: <sip:911@[remote_ip]>
    Call-ID: [call_id]
    CSeq: 1 INVITE
    Contact: <sip:carrier@[local_ip]:[local_port]>
    Content-Type: application/sdp
    Content-Length: [len]

    v=0
    o=carrier 1 1 IN IP4 [local_ip]
    s=-
    c=IN IP4 [local_ip]
    t=0 0
    m=audio [media_port] RTP/AVP 0
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="180" timeout="2000"/>
  <!-- Queue() sends another 180 when a caller's turn passes to another. That call has not failed. -->
  <label id="ringing"/>
  <recv response="180" next="ringing" timeout="1000" ontimeout="enough"/>
  <label id="enough"/>
  <send retrans="500"><![CDATA[
    CANCEL sip:911@[remote_ip]:[remote_port] SIP/2.0
    [last_Via:]
    Max-Forwards: 70
    [last_From:]
    To: <sip:911@[remote_ip]>
    Call-ID: [call_id]
    CSeq: 1 CANCEL
    Content-Length: 0
  ]]></send>
  <recv response="180" optional="true"/>
  <recv response="200"/>
  <recv response="487"/>
  <send><![CDATA[
    ACK sip:911@[remote_ip]:[remote_port] SIP/2.0
    [last_Via:]
    Max-Forwards: 70
    [last_From:]
    [last_To:]
    Call-ID: [call_id]
    CSeq: 1 ACK
    Content-Length: 0
  ]]></send>
</scenario>
