<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.gridplan</groupId>
    <artifactId>gridplan</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>gridplan-importers</artifactId>
  <description>MATPOWER and pandapower cases as studies</description>

  <dependencies>
    <dependency>
      <groupId>org.gridplan</groupId>
      <artifactId>gridplan-studies</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jgrapht</groupId>
      <artifactId>jgrapht-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gridplan</groupId>
      <artifactId>gridplan-fixtures</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
