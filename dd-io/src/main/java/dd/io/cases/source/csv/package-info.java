/** Cases as text, separated or printed. Only here must the table be found. */
package dd.io.cases.source.csv;
