<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>gridclear</groupId>
    <artifactId>gridclear-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gridclear-market-service</artifactId>

  <dependencies>
    <dependency>
      <groupId>gridclear</groupId>
      <artifactId>gridclear-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>gridclear</groupId>
      <artifactId>gridclear-platform</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-hibernate-orm-panache</artifactId>
    </dependency>
    <!-- The console's files name this version in their paths. -->
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>uplot</artifactId>
      <version>1.6.30</version>
    </dependency>
    <dependency>
      <groupId>gridclear</groupId>
      <artifactId>gridclear-test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
