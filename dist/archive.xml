<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <!-- Nearly all of it is jars, which are compressed already. -->
  <formats>
    <format>tar</format>
  </formats>

  <files>
    <file>
      <source>../gridclear</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>../docker/grants.sql</source>
      <outputDirectory>docker</outputDirectory>
      <fileMode>0644</fileMode>
    </file>
    <file>
      <source>../docker/acls</source>
      <outputDirectory>docker</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>../docker/ready</source>
      <outputDirectory>docker</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
  </files>

  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
    </dependencySet>
  </dependencySets>

  <fileSets>
    <fileSet>
      <directory>..</directory>
      <outputDirectory />
      <includes>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>docs/**</include>
        <include>examples/**</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>src/archive</directory>
      <outputDirectory />
    </fileSet>
    <!-- A library's file name has its version, and the archive keeps one file of each name. -->
    <fileSet>
      <directory>../forecast-service/target/quarkus-app/lib</directory>
      <outputDirectory>services/lib</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>../forecast-service/target/quarkus-app</directory>
      <outputDirectory>services/forecast</outputDirectory>
      <excludes>
        <exclude>lib/**</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>../market-service/target/quarkus-app/lib</directory>
      <outputDirectory>services/lib</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>../market-service/target/quarkus-app</directory>
      <outputDirectory>services/market</outputDirectory>
      <excludes>
        <exclude>lib/**</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>../settlement-service/target/quarkus-app/lib</directory>
      <outputDirectory>services/lib</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>../settlement-service/target/quarkus-app</directory>
      <outputDirectory>services/settlement</outputDirectory>
      <excludes>
        <exclude>lib/**</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
