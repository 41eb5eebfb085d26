<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.atomscope</groupId>
    <artifactId>atomscope-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>atomscope-bench</artifactId>
  <description>Benchmarks beside their peers, and the fuzz targets</description>

  <dependencies>
    <dependency>
      <groupId>org.atomscope</groupId>
      <artifactId>atomscope-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.atomscope</groupId>
      <artifactId>atomscope-desktop</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
