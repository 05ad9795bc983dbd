<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>carona</groupId>
  <artifactId>jsprit-peer</artifactId>
  <version>1</version>
  <dependencies>
    <dependency>
      <groupId>com.graphhopper</groupId>
      <artifactId>jsprit-core</artifactId>
      <version>1.8</version>
    </dependency>
  </dependencies>
</project>
