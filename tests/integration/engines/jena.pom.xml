<?xml version="1.0" encoding="UTF-8"?>
<!-- The jars of Jena's SHACL validator. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>demonyms.tests</groupId>
  <artifactId>jena</artifactId>
  <version>1</version>
  <dependencies>
    <dependency>
      <groupId>org.apache.jena</groupId>
      <artifactId>jena-cmds</artifactId>
      <version>5.2.0</version>
    </dependency>
  </dependencies>
</project>
