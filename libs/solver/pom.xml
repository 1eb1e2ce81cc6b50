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
  <artifactId>gridplan-solver</artifactId>
  <description>Linear, integer and conic programs behind small interfaces</description>

  <properties>
    <builder.os>linux</builder.os>
    <builder.arch>x86-64</builder.arch>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-${gridplan.platform}</artifactId>
      <version>${ortools.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The contract that every conic back end is tested against. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <!-- The platform of OR-Tools' native libraries is the builder's own, unless -Dgridplan.platform names one of
       linux-x86-64, linux-aarch64, darwin-x86-64, darwin-aarch64 and win32-x86-64. -->
  <profiles>
    <profile>
      <id>builder-platform</id>
      <activation>
        <property>
          <name>!gridplan.platform</name>
        </property>
      </activation>
      <properties>
        <gridplan.platform>${builder.os}-${builder.arch}</gridplan.platform>
      </properties>
    </profile>
    <profile>
      <id>builder-macos</id>
      <activation>
        <os>
          <family>mac</family>
        </os>
      </activation>
      <properties>
        <builder.os>darwin</builder.os>
      </properties>
    </profile>
    <profile>
      <id>builder-windows</id>
      <activation>
        <os>
          <family>windows</family>
        </os>
      </activation>
      <properties>
        <builder.os>win32</builder.os>
      </properties>
    </profile>
    <profile>
      <id>builder-arm</id>
      <activation>
        <os>
          <arch>aarch64</arch>
        </os>
      </activation>
      <properties>
        <builder.arch>aarch64</builder.arch>
      </properties>
    </profile>
  </profiles>
</project>
