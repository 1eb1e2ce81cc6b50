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
  <artifactId>gridplan-solver-mosek</artifactId>
  <description>The conic interface on MOSEK Fusion</description>

  <properties>
    <mosek.version>11.1.0</mosek.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.gridplan</groupId>
      <artifactId>gridplan-solver</artifactId>
    </dependency>
    <dependency>
      <groupId>com.mosek</groupId>
      <artifactId>mosek</artifactId>
      <version>${mosek.version}</version>
    </dependency>
    <dependency>
      <groupId>org.gridplan</groupId>
      <artifactId>gridplan-solver</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
