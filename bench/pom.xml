<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>ddnet</groupId>
    <artifactId>ddnet</artifactId>
    <version>1.3.0</version>
  </parent>

  <artifactId>bench</artifactId>
  <name>ddnet benchmarks</name>
  <description>Benchmarks. They are outside the default build, and nothing depends on them.</description>

  <dependencies>
    <dependency>
      <groupId>ddnet</groupId>
      <artifactId>dd-fit</artifactId>
    </dependency>
    <dependency>
      <groupId>ddnet</groupId>
      <artifactId>dd-io</artifactId>
    </dependency>
    <!-- Weka is under the GPL. It is the benchmark's dependency, never the product's. -->
    <dependency>
      <groupId>nz.ac.waikato.cms.weka</groupId>
      <artifactId>weka-stable</artifactId>
      <version>3.8.7</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
