<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.gridplan</groupId>
    <artifactId>gridplan</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>gridplan-in-process</artifactId>
  <description>The services' mathematics called directly, with no broker</description>

  <dependencies>
    <dependency>
      <groupId>org.gridplan</groupId>
      <artifactId>gridplan-traffic-service</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gridplan</groupId>
      <artifactId>gridplan-queuing-service</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gridplan</groupId>
      <artifactId>gridplan-reliability-service</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gridplan</groupId>
      <artifactId>gridplan-master-service</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gridplan</groupId>
      <artifactId>gridplan-subproblem-service</artifactId>
    </dependency>
  </dependencies>
</project>
