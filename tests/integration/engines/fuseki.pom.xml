<?xml version="1.0" encoding="UTF-8"?>
<!-- The jars of the Fuseki server that the tests start. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>demonyms.tests</groupId>
  <artifactId>fuseki</artifactId>
  <version>1</version>
  <dependencies>
    <dependency>
      <groupId>org.apache.jena</groupId>
      <artifactId>jena-fuseki-main</artifactId>
      <version>5.2.0</version>
    </dependency>
  </dependencies>
</project>
