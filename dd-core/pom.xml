<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>ddnet</groupId>
    <artifactId>ddnet</artifactId>
    <version>1.3.0</version>
  </parent>

  <artifactId>dd-core</artifactId>
  <name>ddnet core</name>
  <description>Networks, counts, the optimal linear solver, sampling and inference.</description>

  <dependencies>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
      <version>57.1.0</version>
    </dependency>
  </dependencies>
</project>
