<?xml version="1.0" encoding="UTF-8"?>
<scenario name="a caller with an odd display name gives up">
  <send retrans="500"><![CDATA[
    INVITE sip:911@[remote_ip]:[remote_port] SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-give-up-[pid]
    Max-Forwards: 70
    From: "x%0D%0AAction: Hangup ${EXTEN}),w" <sip:+1[ani]@[local_ip]>;tag=[pid]
    To: <sip:911@[remote_ip]>
    Call-ID: [call_id]
    CSeq: 7 INVITE
    Contact: <sip:carrier@[local_ip]:[local_port]>
    Content-Type: application/sdp
    Content-Length: [len]

    v=0
    o=carrier 7 7 IN IP4 [local_ip]
    s=-
    c=IN IP4 [local_ip]
    t=0 0
    m=audio [media_port] RTP/AVP 0
  ]]></send>
  <recv response="100" optional="true"/>
  <!-- Any 183 or 200 here would mean that something other than a person had answered. -->
  <recv response="180"/>
  <!-- A second 180 would fail the call here. -->
  <pause milliseconds="200"/>
  <send retrans="500"><![CDATA[
    CANCEL sip:911@[remote_ip]:[remote_port] SIP/2.0
    [last_Via:]
    Max-Forwards: 70
    [last_From:]
    To: <sip:911@[remote_ip]>
    Call-ID: [call_id]
    CSeq: 7 CANCEL
    Content-Length: 0
  ]]></send>
  <recv response="200"/>
  <recv response="487"/>
  <send><![CDATA[
    ACK sip:911@[remote_ip]:[remote_port] SIP/2.0
    [last_Via:]
    Max-Forwards: 70
    [last_From:]
    [last_To:]
    Call-ID: [call_id]
    CSeq: 7 ACK
    Content-Length: 0
  ]]></send>
</scenario>
