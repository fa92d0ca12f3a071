<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>ddnet</groupId>
    <artifactId>ddnet</artifactId>
    <version>1.3.0</version>
  </parent>

  <artifactId>dd-io</artifactId>
  <name>ddnet files</name>
  <description>Every file format, in and out.</description>

  <dependencies>
    <dependency>
      <groupId>ddnet</groupId>
      <artifactId>dd-core</artifactId>
    </dependency>
    <dependency>
      <groupId>ddnet</groupId>
      <artifactId>dd-prior</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.23.0</version>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.4.0</version>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel-reader</artifactId>
      <version>0.20.2</version>
    </dependency>
  </dependencies>
</project>
