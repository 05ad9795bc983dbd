<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>carona</groupId>
  <artifactId>graphhopper-peer</artifactId>
  <version>1</version>
  <dependencies>
    <dependency>
      <groupId>com.graphhopper</groupId>
      <artifactId>graphhopper-core</artifactId>
      <version>10.2</version>
    </dependency>
  </dependencies>
</project>
