<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
  "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is the formatter's job. These rules are about what it cannot see. -->
<module name="Checker">
  <module name="FileLength">
    <property name="max" value="350"/>
  </module>
  <module name="SuppressionSingleFilter">
    <property name="files" value="src[\\/]test[\\/]"/>
    <property name="checks" value="MissingJavadoc"/>
  </module>
  <module name="SuppressionSingleFilter">
    <property name="files" value="[\\/](dd-app|bench|examples)[\\/]"/>
    <property name="id" value="librariesPrintNothing"/>
  </module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="CyclomaticComplexity">
      <property name="max" value="16"/>
      <property name="switchBlockAsSingleDecisionPoint" value="true"/>
    </module>
    <module name="EmptyCatchBlock"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="HideUtilityClassConstructor"/>
    <module name="MethodLength">
      <property name="max" value="70"/>
    </module>
    <module name="MethodName"/>
    <module name="MissingJavadocMethod"/>
    <module name="MissingJavadocType"/>
    <module name="ModifierOrder"/>
    <module name="NeedBraces"/>
    <module name="OneTopLevelClass"/>
    <module name="RegexpSinglelineJava">
      <property name="id" value="librariesPrintNothing"/>
      <property name="format" value="System\.(out|err)|printStackTrace"/>
    </module>
    <module name="RegexpSinglelineJava">
      <property name="format" value="String\.format\(|to(Lower|Upper)Case\(\)"/>
      <property name="message" value="This depends on the locale."/>
    </module>
    <module name="SimplifyBooleanExpression"/>
    <module name="StringLiteralEquality"/>
    <module name="TypeName"/>
    <module name="UnusedImports"/>
    <module name="UnusedLocalVariable"/>
  </module>
</module>
