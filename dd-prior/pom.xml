<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>ddnet</groupId>
    <artifactId>ddnet</artifactId>
    <version>1.3.0</version>
  </parent>

  <artifactId>dd-prior</artifactId>
  <name>ddnet priors</name>
  <description>Dependent Dirichlet priors.</description>

  <dependencies>
    <dependency>
      <groupId>ddnet</groupId>
      <artifactId>dd-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
  </dependencies>
</project>
