<configuration>
  <conversionRule conversionWord="bareTrace" class="org.ringback.app.BareStackTrace"/>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSS'Z', UTC} %-5level %msg%n%bareTrace</pattern>
    </encoder>
  </appender>

  <!-- A blocked terminal or disk must not stall the thread that reads AMI. -->
  <appender name="queued" class="ch.qos.logback.classic.AsyncAppender">
    <neverBlock>true</neverBlock>
    <queueSize>4096</queueSize>
    <appender-ref ref="stderr"/>
  </appender>

  <logger name="org.ringback" level="${RINGBACK_LOG:-INFO}"/>

  <!-- These print whole events and messages, with callers' numbers in them. Ringback reports their faults itself. -->
  <logger name="org.asteriskjava" level="OFF"/>
  <logger name="gov.nist" level="OFF"/>
  <logger name="org.mariadb" level="OFF"/>
  <logger name="com.zaxxer.hikari" level="OFF"/>
  <logger name="org.flywaydb" level="OFF"/>

  <!-- It warns of each of the provider's keys that is not for signing, at each fetch of them. -->
  <logger name="io.vertx.ext.auth" level="ERROR"/>

  <root level="WARN">
    <appender-ref ref="queued"/>
  </root>
</configuration>
