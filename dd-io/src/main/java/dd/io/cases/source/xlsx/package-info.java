/** Cases in a workbook. */
package dd.io.cases.source.xlsx;
